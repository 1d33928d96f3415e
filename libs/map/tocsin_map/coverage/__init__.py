"""Which areas the free units can reach in time, and the move-up that would mend the most."""
