## src/analysis
