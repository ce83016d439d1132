@title@
/* Words for a decision's reason, in UTF-8. They take flash only where they are used. */
#ifndef @NAME@_REASONS_H
#define @NAME@_REASONS_H

#include "@name@.h"

/* A decision's reason as a clause; empty for none. */
static inline const char *@name@_reason_text(int reason) {
  switch (reason) {
@reasonTexts@
    default: return "";
  }
}

/* The entry of the measurement, or the bound, that a reason_subject stands for; empty for none. */
static inline const char *@name@_reason_subject(int subject) {
  switch (subject) {
@subjectNames@
    default: return "";
  }
}

#endif
