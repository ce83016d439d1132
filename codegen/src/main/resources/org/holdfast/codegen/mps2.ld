/* @mark@ */
/* The memory of Arm's MPS2 boards AN386 and AN500, as QEMU has them. */
MEMORY {
  FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 4M
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 4M
}
ENTRY(board_start)
SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) *(.ARM.exidx*) . = ALIGN(8); } > FLASH
  .data : { board_data = .; *(.data*) . = ALIGN(8); board_data_end = .; } > RAM AT > FLASH
  board_data_source = LOADADDR(.data);
  .bss (NOLOAD) : { board_bss = .; *(.bss*) *(COMMON) . = ALIGN(8); board_bss_end = .; } > RAM
  board_stack_top = ORIGIN(RAM) + LENGTH(RAM);
}
