"""`python -m symmalaria` is the same as `symmalaria`."""

from symmalaria.cli import main

if __name__ == "__main__":
    main()
