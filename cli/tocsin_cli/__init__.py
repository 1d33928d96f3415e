"""The `tocsin` command and the local stack."""
