"""The same results sooner: Lanczos, batched k-means, sampling, the path for large graphs."""
