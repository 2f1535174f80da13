format: 1
settings: sha256-154253c53b97993dc61abcbefc9f1e3408387dc0f53125d60a687b7d2cd15632
plugins: {standard: 1.0.0}
kernel: vector (512-bit)
