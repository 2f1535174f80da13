format: 1
settings: sha256-71eea8cdf22c658b31adb7823f1a5ff93c11064f87d14acf9caa742ff99eb755
plugins: {toy: 1}
kernel: vector (512-bit)
