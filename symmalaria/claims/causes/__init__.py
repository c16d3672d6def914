"""Why a claim is flagged: the smallest change that makes it right. Numbers screen; exact checks decide."""
