"""What can be known of the rules without clingo: where their files are, and what their headings say."""
