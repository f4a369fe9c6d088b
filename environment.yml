name: bearinglib
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - charset-normalizer>=3.4.2
  - filelock>=3.16
  - ipywidgets>=8.1
  - joblib>=1.4
  - jupyterlab>=4.2
  - matplotlib>=3.9
  - mistune>=3.0
  - numba>=0.60
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - papermill>=2.6
  - pint>=0.24.4
  - platformdirs>=4.0
  - python-calamine>=0.3.1
  - scipy>=1.13
  - sympy>=1.13
  - tqdm>=4.66
  - pip
  - pip:
      - latex2mathml>=3.80
      - .
