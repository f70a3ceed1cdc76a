"""Two books compared: exdate's adjusted book against the clearer's next export."""
