"""What is known of a blade with no structural model: its shape, mass and curves."""
