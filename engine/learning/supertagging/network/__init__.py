"""A bidirectional LSTM supertagger. Only `features` and `stored` can be used without numpy."""
