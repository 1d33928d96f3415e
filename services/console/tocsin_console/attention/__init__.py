"""What needs attention: conditions of the present state, judged by rules that have no I/O."""
