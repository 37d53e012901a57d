"""What `build.py` runs. It uses the standard library alone, since it installs the rest."""
