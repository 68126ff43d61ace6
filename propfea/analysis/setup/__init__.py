"""What is analysed and under which loads, judged with no mesh."""
