"""The Python interface. Import its names from `symmalaria` itself."""
