# For conda, Windows and Binder. Run from this folder: conda env create -f environment.yml
name: htlib
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - cloudpickle>=3.0
  - coolprop>=8.1
  - ipykernel>=6.29
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - latex2mathml>=3.77
  - matplotlib>=3.8
  - mistune>=3.0
  - numpy>=1.26.1
  - openpyxl>=3.1
  - pandas>=2.1.1
  - pillow>=10.0
  - pint>=0.24.4
  - pygments>=2.15
  - pyyaml>=6.0
  - scipy>=1.11.1
  - pip
  - pip:
      - .
