"""`tagwb`: arguments in, engine calls, text or JSON out."""
