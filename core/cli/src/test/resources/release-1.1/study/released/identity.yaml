format: 1
settings: sha256-ad47d519217c37180f09615b7fa0132babde8066891ba9cd8eb1c9992fce4021
plugins: {standard: 1.1.0}
kernel: vector (512-bit)
