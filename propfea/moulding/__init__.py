"""What a workshop needs to build a laminated blade: the ply book, patterns and mould."""
