"""The steps that every format goes through on its way from bytes to a panel."""
