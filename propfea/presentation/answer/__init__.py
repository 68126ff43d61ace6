"""What a reader sees first: a few sentences, a short table, and the warnings that matter."""
