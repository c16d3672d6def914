"""Layout of finished results. No mathematics happens here."""
