## src/engine/ground
