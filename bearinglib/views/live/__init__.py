"""The machinery of a running notebook: sliders, dragging, animation, notices, uploads and downloads."""
