"""What the tool windows show: lists of graphs, questions put to them, families and the race."""
