"""The second reader: a small pretrained model that reads callers' words for their meaning."""

from tocsin_language.meaning.opinion import Opinion, with_opinion, worth_reading
from tocsin_language.meaning.reader import SecondReader

__all__ = ["Opinion", "SecondReader", "with_opinion", "worth_reading"]
