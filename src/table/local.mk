## Tables of results.
