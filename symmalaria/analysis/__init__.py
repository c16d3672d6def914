"""What follows from the equations, one module a question."""
