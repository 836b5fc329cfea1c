MEMORY {
    BOOT2 : ORIGIN = 0x10000000, LENGTH = 256
    FLASH : ORIGIN = 0x10000100, LENGTH = 2M - 256
    RAM   : ORIGIN = 0x20000000, LENGTH = 256K
}

/* Here and not in `rustflags`, so that both Pico crates can share their builds. */
INCLUDE link-rp.x
