"""Natural modes in water and in rotation, and the response to a wake."""
