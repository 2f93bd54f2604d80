## tools/studies
