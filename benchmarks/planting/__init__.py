"""The parts of the benchmark in `slips.py`. None of them uses the engine's mathematics."""
