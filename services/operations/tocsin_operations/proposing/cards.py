"""The run cards, which the console also reads, to know what is lacking without this service."""

from tocsin_common.run_cards import Demand, RunCards, bundled_cards

__all__ = ["Demand", "RunCards", "bundled_cards"]
