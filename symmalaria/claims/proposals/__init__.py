"""What the engine proposes to the checker: the data of each certificate. The checker trusts none of it."""
