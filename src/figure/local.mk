## src/figure
