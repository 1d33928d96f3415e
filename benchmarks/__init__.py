"""Measurements of speed. `python -m benchmarks [NAME…]` runs them; `docs/figures.md` has results."""
