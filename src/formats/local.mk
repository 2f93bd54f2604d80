## src/formats
