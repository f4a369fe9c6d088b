"""The notebooks as a book: web pages with working sliders, which need no Python and no network."""
