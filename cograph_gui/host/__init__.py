"""The machine that the program runs on: its disk, its folders, its log, and starting Qt."""
