"""Engine values laid out as plain shapes, for any surface to draw. No Qt."""
