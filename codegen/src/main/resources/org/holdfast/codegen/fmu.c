@title@
/* The functions of FMI 2.0 for co-simulation. A call that is refused has changed nothing. */
#ifdef __has_include
#if !__has_include("fmi2Functions.h")
#define WITHOUT_STANDARD_HEADERS
#endif
#endif

#if defined(WITHOUT_STANDARD_HEADERS) && !defined(FMI2_FUNCTION_PREFIX)
#include "@name@_fmi2.h"
#else
#if !defined(FMI2_FUNCTION_PREFIX) && !defined(FMI2_OVERRIDE_FUNCTION_PREFIX)
#define FMI2_FUNCTION_PREFIX @name@_
#endif
#include "fmi2Functions.h"
#endif

#include <stdlib.h>

#include "@name@_simulation.h"

#define GUID "@guid@"
#define LOG_CATEGORY "logStatusError"

/* The states of the standard's calling sequence, as bits. */
enum { INSTANTIATED = 1, INITIALIZING = 2, STEPPING = 4, TERMINATED = 8, ANY_PHASE = 15 };

/* All that a run goes on from. It holds no pointer, so its bytes can be copied and stored. */
typedef struct {
  char guid[sizeof GUID];
  int phase;
  simulation loop;
} snapshot;

/* An fmi2FMUstate, in the list of the instance that made it. */
typedef struct kept {
  struct kept *next, **pointer_to_this;
  snapshot saved;
} kept;

typedef struct {
  snapshot now;
  /* No part of a snapshot, so that a longer experiment can go on from a shorter one's. */
  double stop_time;
  kept *states;
  void (*logger)(fmi2ComponentEnvironment, fmi2String, fmi2Status, fmi2String, fmi2String, ...);
  void (*step_finished)(fmi2ComponentEnvironment, fmi2Status);
  fmi2ComponentEnvironment environment;
  char name[];
} instance;

static snapshot *now_of(fmi2Component c) { return &((instance *)c)->now; }

/* The logger gives % and # a meaning, so a reason is a constant with neither. */
static fmi2Status refuse(fmi2Component c, const char *why) {
  const instance *self = (const instance *)c;
  if (self && self->logger) {
    self->logger(self->environment, self->name, fmi2Error, LOG_CATEGORY, why);
  }
  return fmi2Error;
}

/* Returns from a function that is called out of order, or without a pointer that it needs. */
#define REQUIRE(function, phases, has_pointers)                                               \
  if (!c || !(has_pointers)) return refuse(c, #function " was given a null pointer");         \
  if (!(now_of(c)->phase & (phases))) return refuse(c, #function " is not allowed in this state")

/* ---- An instance, and its run ---- */

FMI2_Export const char *fmi2GetTypesPlatform(void) { return "default"; }
FMI2_Export const char *fmi2GetVersion(void) { return "2.0"; }

FMI2_Export fmi2Status fmi2Reset(fmi2Component c) {
  if (!c) return fmi2Error;
  memcpy(now_of(c)->guid, GUID, sizeof GUID);
  now_of(c)->phase = INSTANTIATED;
  begin(&now_of(c)->loop);
  ((instance *)c)->stop_time = JAVA_INFINITY;
  return fmi2OK;
}

FMI2_Export fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid,
    fmi2String resources, const fmi2CallbackFunctions *functions, fmi2Boolean visible,
    fmi2Boolean logging) {
  const char *own_name = name ? name : "@name@";
  bool fits = type == fmi2CoSimulation && guid && strcmp(guid, GUID) == 0;
  instance *self = fits ? (instance *)calloc(1, sizeof(instance) + strlen(own_name) + 1) : NULL;
  (void)resources, (void)visible, (void)logging;
  if (!self) {
    if (functions && functions->logger) {
      functions->logger(functions->componentEnvironment, own_name, fmi2Error, LOG_CATEGORY,
          fits ? "out of memory" : "this FMU is for co-simulation, and its GUID is " GUID);
    }
    return NULL;
  }
  memcpy(self->name, own_name, strlen(own_name));
  if (functions) {
    self->logger = functions->logger;
    self->step_finished = functions->stepFinished;
    self->environment = functions->componentEnvironment;
  }
  fmi2Reset(self);
  return self;
}

static void discard(kept *state) {
  *state->pointer_to_this = state->next;
  if (state->next) state->next->pointer_to_this = state->pointer_to_this;
  free(state);
}

FMI2_Export void fmi2FreeInstance(fmi2Component c) {
  instance *self = (instance *)c;
  while (self && self->states) discard(self->states);
  free(self);
}

/* There is no debug log to turn on or off. Errors are always logged. */
FMI2_Export fmi2Status fmi2SetDebugLogging(fmi2Component c, fmi2Boolean on, size_t count,
    const fmi2String categories[]) {
  REQUIRE(fmi2SetDebugLogging, ANY_PHASE, count == 0 || categories);
  (void)on;
  for (size_t i = 0; i < count; i++) {
    if (!categories[i] || strcmp(categories[i], LOG_CATEGORY) != 0) {
      return refuse(c, "the only log category is " LOG_CATEGORY);
    }
  }
  return fmi2OK;
}

FMI2_Export fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean has_tolerance,
    fmi2Real tolerance, fmi2Real start, fmi2Boolean has_stop, fmi2Real stop) {
  REQUIRE(fmi2SetupExperiment, INSTANTIATED, true);
  (void)has_tolerance, (void)tolerance;
  if (!java_is_finite(start) || (has_stop && !(stop >= start))) {
    return refuse(c, "the start time must be finite, and the stop time no earlier");
  }
  now_of(c)->loop.time = now_of(c)->loop.start_time = start;
  ((instance *)c)->stop_time = has_stop ? stop : JAVA_INFINITY;
  return fmi2OK;
}

FMI2_Export fmi2Status fmi2EnterInitializationMode(fmi2Component c) {
  REQUIRE(fmi2EnterInitializationMode, INSTANTIATED, true);
  now_of(c)->phase = INITIALIZING;
  return fmi2OK;
}

FMI2_Export fmi2Status fmi2ExitInitializationMode(fmi2Component c) {
  REQUIRE(fmi2ExitInitializationMode, INITIALIZING, true);
  now_of(c)->phase = STEPPING;
  return fmi2OK;
}

/* Initialization computes nothing, so a caller may leave it out. */
FMI2_Export fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real size,
    fmi2Boolean no_return) {
  REQUIRE(fmi2DoStep, INSTANTIATED | STEPPING, true);
  instance *self = (instance *)c;
  const char *why_not = advance(&self->now.loop, time, size, self->stop_time);
  (void)no_return;
  if (why_not) return refuse(c, why_not);
  self->now.phase = STEPPING;
  if (self->step_finished) self->step_finished(self->environment, fmi2OK);
  return fmi2OK;
}

FMI2_Export fmi2Status fmi2Terminate(fmi2Component c) {
  REQUIRE(fmi2Terminate, STEPPING, true);
  now_of(c)->phase = TERMINATED;
  return fmi2OK;
}

FMI2_Export fmi2Status fmi2GetRealStatus(fmi2Component c, const fmi2StatusKind kind,
    fmi2Real *value) {
  REQUIRE(fmi2GetRealStatus, ANY_PHASE, value);
  if (kind != fmi2LastSuccessfulTime) return fmi2Discard;
  *value = now_of(c)->loop.time;
  return fmi2OK;
}

FMI2_Export fmi2Status fmi2GetBooleanStatus(fmi2Component c, const fmi2StatusKind kind,
    fmi2Boolean *value) {
  REQUIRE(fmi2GetBooleanStatus, ANY_PHASE, value);
  if (kind != fmi2Terminated) return fmi2Discard;
  *value = false;
  return fmi2OK;
}

/* ---- Variables ---- */

/* Does something for each of the references, if all of them lie below a limit. */
#define FOR_EACH_BELOW(limit, statement)                                                   \
  for (size_t i = 0; i < count; i++) {                                                     \
    if (references[i] >= (limit)) return refuse(c, "no such variable, or it is no input"); \
  }                                                                                        \
  for (size_t i = 0; i < count; i++) statement;                                            \
  return fmi2OK

FMI2_Export fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference references[],
    size_t count, const fmi2Real values[]) {
  REQUIRE(fmi2SetReal, ANY_PHASE & ~TERMINATED, count == 0 || (references && values));
  FOR_EACH_BELOW(FIRST_OUTPUT, now_of(c)->loop.reals[references[i]] = values[i]);
}

FMI2_Export fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference references[],
    size_t count, fmi2Real values[]) {
  REQUIRE(fmi2GetReal, ANY_PHASE, count == 0 || (references && values));
  FOR_EACH_BELOW(REALS, values[i] = now_of(c)->loop.reals[references[i]]);
}

FMI2_Export fmi2Status fmi2GetInteger(fmi2Component c, const fmi2ValueReference references[],
    size_t count, fmi2Integer values[]) {
  REQUIRE(fmi2GetInteger, ANY_PHASE, count == 0 || (references && values));
  FOR_EACH_BELOW(1, values[i] = now_of(c)->loop.status);
}

FMI2_Export fmi2Status fmi2GetBoolean(fmi2Component c, const fmi2ValueReference references[],
    size_t count, fmi2Boolean values[]) {
  REQUIRE(fmi2GetBoolean, ANY_PHASE, count == 0 || (references && values));
  FOR_EACH_BELOW(1, values[i] = now_of(c)->loop.sent);
}

/* ---- FMU states. Serialized, one is a snapshot's bytes and then their checksum. ---- */

#define SERIALIZED_SIZE (sizeof(snapshot) + sizeof(uint64_t))

/* FNV-1a. */
static uint64_t checksum(const fmi2Byte *bytes) {
  uint64_t sum = UINT64_C(14695981039346656037);
  for (size_t i = 0; i < sizeof(snapshot); i++) {
    sum = (sum ^ (uint8_t)bytes[i]) * UINT64_C(1099511628211);
  }
  return sum;
}

/* Copies a snapshot into a state that is used again, or else into a new one. */
static fmi2Status keep(instance *self, const void *source, kept *into, fmi2FMUstate *state) {
  if (!into) {
    into = (kept *)malloc(sizeof(kept));
    if (!into) return refuse(self, "out of memory");
    into->next = self->states;
    into->pointer_to_this = &self->states;
    if (into->next) into->next->pointer_to_this = &into->next;
    self->states = into;
  }
  memcpy(&into->saved, source, sizeof(snapshot));
  *state = into;
  return fmi2OK;
}

FMI2_Export fmi2Status fmi2GetFMUstate(fmi2Component c, fmi2FMUstate *state) {
  REQUIRE(fmi2GetFMUstate, ANY_PHASE, state);
  return keep((instance *)c, now_of(c), (kept *)*state, state);
}

FMI2_Export fmi2Status fmi2SetFMUstate(fmi2Component c, fmi2FMUstate state) {
  REQUIRE(fmi2SetFMUstate, ANY_PHASE, state);
  const snapshot *saved = &((const kept *)state)->saved;
  if (memcmp(saved->guid, GUID, sizeof GUID) != 0) return refuse(c, "this state is another FMU's");
  memcpy(now_of(c), saved, sizeof(snapshot));
  return fmi2OK;
}

FMI2_Export fmi2Status fmi2FreeFMUstate(fmi2Component c, fmi2FMUstate *state) {
  if (!state || !*state) return fmi2OK;
  REQUIRE(fmi2FreeFMUstate, ANY_PHASE, true);
  discard((kept *)*state);
  *state = NULL;
  return fmi2OK;
}

FMI2_Export fmi2Status fmi2SerializedFMUstateSize(fmi2Component c, fmi2FMUstate state,
    size_t *size) {
  REQUIRE(fmi2SerializedFMUstateSize, ANY_PHASE, state && size);
  *size = SERIALIZED_SIZE;
  return fmi2OK;
}

FMI2_Export fmi2Status fmi2SerializeFMUstate(fmi2Component c, fmi2FMUstate state, fmi2Byte bytes[],
    size_t size) {
  REQUIRE(fmi2SerializeFMUstate, ANY_PHASE, state && bytes);
  if (size < SERIALIZED_SIZE) return refuse(c, "too little room for the state");
  memcpy(bytes, &((const kept *)state)->saved, sizeof(snapshot));
  uint64_t sum = checksum(bytes);
  memcpy(bytes + sizeof(snapshot), &sum, sizeof sum);
  return fmi2OK;
}

FMI2_Export fmi2Status fmi2DeSerializeFMUstate(fmi2Component c, const fmi2Byte bytes[], size_t size,
    fmi2FMUstate *state) {
  REQUIRE(fmi2DeSerializeFMUstate, ANY_PHASE, bytes && state);
  if (size != SERIALIZED_SIZE || memcmp(bytes, GUID, sizeof GUID) != 0) {
    return refuse(c, "these bytes are no state of this FMU");
  }
  uint64_t sum = checksum(bytes);
  if (memcmp(bytes + sizeof(snapshot), &sum, sizeof sum) != 0) {
    return refuse(c, "the state is damaged");
  }
  /* Some tools pass a state to use again, and others a pointer that they have not set. */
  kept *own = *state ? ((instance *)c)->states : NULL;
  while (own && own != *state) own = own->next;
  return keep((instance *)c, bytes, own, state);
}

/* ---- What the standard asks for and this FMU has no use of ---- */

#define NO_VARIABLES(function, type)                                                      \
  FMI2_Export fmi2Status function(fmi2Component c, const fmi2ValueReference references[], \
      size_t count, type values[]) {                                                      \
    (void)references, (void)values;                                                       \
    return c && count == 0 ? fmi2OK : refuse(c, "no such variable, or it is no input");   \
  }

NO_VARIABLES(fmi2SetInteger, const fmi2Integer)
NO_VARIABLES(fmi2SetBoolean, const fmi2Boolean)
NO_VARIABLES(fmi2SetString, const fmi2String)
NO_VARIABLES(fmi2GetString, fmi2String)

#define NO_STATUS(function, type)                                                            \
  FMI2_Export fmi2Status function(fmi2Component c, const fmi2StatusKind kind, type *value) { \
    (void)kind, (void)value;                                                                 \
    return c ? fmi2Discard : fmi2Error;                                                      \
  }

NO_STATUS(fmi2GetStatus, fmi2Status)
NO_STATUS(fmi2GetIntegerStatus, fmi2Integer)
NO_STATUS(fmi2GetStringStatus, fmi2String)

#define NO_DERIVATIVES(function, type)                                                    \
  FMI2_Export fmi2Status function(fmi2Component c, const fmi2ValueReference references[], \
      size_t count, const fmi2Integer orders[], type values[]) {                          \
    (void)references, (void)count, (void)orders, (void)values;                            \
    return refuse(c, "a sampled controller has no derivatives");                          \
  }

NO_DERIVATIVES(fmi2SetRealInputDerivatives, const fmi2Real)
NO_DERIVATIVES(fmi2GetRealOutputDerivatives, fmi2Real)

FMI2_Export fmi2Status fmi2GetDirectionalDerivative(fmi2Component c,
    const fmi2ValueReference unknowns[], size_t unknown_count, const fmi2ValueReference knowns[],
    size_t known_count, const fmi2Real seed[], fmi2Real result[]) {
  (void)unknowns, (void)unknown_count, (void)knowns, (void)known_count, (void)seed, (void)result;
  return refuse(c, "a sampled controller has no derivatives");
}

FMI2_Export fmi2Status fmi2CancelStep(fmi2Component c) {
  return refuse(c, "no step is ever pending");
}
