"""Keeps a record that aiokafka cannot unpack from blocking its partition.

The broker takes records that aiokafka refuses, such as one whose header's name is not UTF-8. It
then raises from `getmany`, names no partition, and does so again after every restart.
"""

from collections.abc import Iterator

from aiokafka import ConsumerRecord
from aiokafka.consumer import fetcher
from aiokafka.errors import CorruptRecordException

#: Marks the empty record that stands in for such a one. Its value names the fault.
FAULT_HEADER = "tocsin-cannot-unpack"


class _PartitionRecords(fetcher.PartitionRecords):  # type: ignore[misc]
    next_fetch_offset: int

    def _unpack_records(self) -> Iterator[ConsumerRecord]:
        try:
            yield from super()._unpack_records()
        except CorruptRecordException:
            raise  # The broker checked it on arrival, so another fetch may bring it whole.
        except Exception as error:
            offset = self.next_fetch_offset
            self.next_fetch_offset += 1
            headers = [(FAULT_HEADER, type(error).__name__.encode())]
            yield ConsumerRecord(*self._tp, offset, -1, 0, None, None, None, -1, -1, headers)


def stand_in_for_bad_records() -> None:
    """For every consumer of this process."""
    fetcher.PartitionRecords = _PartitionRecords
