-- The numbers that stand for an entry's hidden contacts. Null: they are numbered in order.
-- An entry that is once more as the centre file has it keeps its row, so that none is used twice.
ALTER TABLE directory_changes ADD marks integer[], ADD highest_mark integer;
