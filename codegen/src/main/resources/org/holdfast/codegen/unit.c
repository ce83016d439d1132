@title@
/* The @part@, translated by machine from the Java that Holdfast runs, with its names and comments.
   What this design fixes is a constant, and what it cannot reach is left out. Class_method is a
   method, class_field a constant or a table, and ram->class_field_ a variable. */
#include "@name@_java.h"

#include "@name@.h"

