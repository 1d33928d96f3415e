"""Measurements of speed, run by `python -m benchmarks [NAME…]`. Results: `docs/figures.md`."""
