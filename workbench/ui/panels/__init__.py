"""The panels beside the views that answer why: why so many, why not, and what else."""
