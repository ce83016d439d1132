/* Calls the FMU of the servo example as a simulation tool would, rightly and wrongly. FmuTest runs
   one scenario at a time, with the sanitizers watching for leaks. */
#include <assert.h>
#include <stdio.h>

#include "it_fmu.c"

#define DT IT_DT
#define OK(call) assert((call) == fmi2OK)
#define REFUSED(call) (errors = 0, assert((call) == fmi2Error), assert(errors == 1))

static int errors, finished;
static char logged_name[400];

static void log_error(fmi2ComponentEnvironment environment, fmi2String name, fmi2Status status,
    fmi2String category, fmi2String message, ...) {
  assert(environment == &errors && status == fmi2Error && !strcmp(category, "logStatusError"));
  assert(!strpbrk(message, "%#"));
  strcpy(logged_name, name);
  errors++;
}

static void count_step(fmi2ComponentEnvironment environment, fmi2Status status) {
  finished += environment == &errors && status == fmi2OK;
}

static const fmi2CallbackFunctions callbacks = {log_error, NULL, NULL, count_step, &errors};

static fmi2Component made(const char *name) {
  return fmi2Instantiate(name, fmi2CoSimulation, GUID, "", &callbacks, 0, 0);
}

static fmi2Component start(fmi2Component c, double time, double stop) {
  OK(fmi2SetupExperiment(c, 0, 0, time, !isnan(stop), stop));
  OK(fmi2EnterInitializationMode(c));
  OK(fmi2ExitInitializationMode(c));
  return c;
}

static double get(fmi2Component c, fmi2ValueReference reference) {
  double value;
  OK(fmi2GetReal(c, &reference, 1, &value));
  return value;
}

static fmi2Status set(fmi2Component c, fmi2ValueReference reference, double value) {
  return fmi2SetReal(c, &reference, 1, &value);
}

static int64_t samples(fmi2Component c) { return now_of(c)->loop.samples; }

static bool agree(fmi2Component a, fmi2Component b) {
  uint8_t first[IT_SAVED_BYTES], second[IT_SAVED_BYTES];
  it_save(&now_of(a)->loop.controller, first);
  it_save(&now_of(b)->loop.controller, second);
  return !memcmp(first, second, sizeof first) && get(a, FIRST_OUTPUT) == get(b, FIRST_OUTPUT);
}

/* Each sample is taken by the step that starts at it, however fine, and however late it is. */
static void fine_steps(void) {
  const struct {
    double start;
    int parts;
  } runs[] = {{0, 1}, {0, 3}, {0, 15000}, {0, 100000}, {-0.37, 7}, {12345.678, 15000}};
  for (size_t r = 0; r < sizeof runs / sizeof runs[0]; r++) {
    double time = runs[r].start, size = DT / runs[r].parts;
    fmi2Component c = start(made("a"), time, NAN);
    for (int i = 0; i < 4 * runs[r].parts; i++, time += size) {
      OK(fmi2DoStep(c, time, size, 1));
      assert(samples(c) == i / runs[r].parts + 1);
    }
    fmi2FreeInstance(c);
  }
  fmi2Component c = start(made("a"), 1e11, NAN);
  for (int i = 0; i < 20; i++) {
    OK(fmi2DoStep(c, 1e11 + i * DT, DT, 1));
    assert(samples(c) == i + 1);
  }
  fmi2FreeInstance(c);
}

static void variable_steps(void) {
  const double periods[] = {0, 0.4, 0.4, 0.4, 2.5, 0.3, 1e-9, 3 - 1e-9, 0};
  const int expected[] = {0, 1, 1, 2, 4, 4, 5, 7, 7};
  fmi2Component c = start(made("a"), 0, NAN), even = start(made("b"), 0, NAN);
  double time = 0, last;
  OK(set(c, FIRST_TARGET, 0.1));
  OK(set(even, FIRST_TARGET, 0.1));
  for (size_t i = 0; i < sizeof periods / sizeof periods[0]; time += periods[i++] * DT) {
    OK(fmi2DoStep(c, time, periods[i] * DT, 1));
    assert(samples(c) == expected[i] && finished == (int)i + 1);
  }
  OK(fmi2GetRealStatus(c, fmi2LastSuccessfulTime, &last));
  assert(last == time && !agree(c, even));
  for (int k = 0; k < 7; k++) OK(fmi2DoStep(even, k * DT, DT, 1));
  assert(agree(c, even));
  fmi2FreeInstance(c);
  fmi2FreeInstance(even);
}

static void wrong_steps(void) {
  fmi2Component c = made("a");
  REFUSED(fmi2SetupExperiment(c, 0, 0, NAN, 0, 0));
  REFUSED(fmi2SetupExperiment(c, 0, 0, 1, 1, 0));
  start(c, 1, 1 + 3 * DT);
  const double wrong[][2] = {{0, DT}, {1 + DT, DT}, {NAN, DT}, {INFINITY, DT}, {1, -DT}, {1, NAN},
      {1, INFINITY}, {1, 1e300}, {1, 3.01 * DT}};
  for (size_t i = 0; i < sizeof wrong / sizeof wrong[0]; i++) {
    REFUSED(fmi2DoStep(c, wrong[i][0], wrong[i][1], 1));
  }
  OK(set(c, FIRST_TARGET, NAN));
  REFUSED(fmi2DoStep(c, 1, DT, 1));
  assert(samples(c) == 0 && finished == 0);
  OK(set(c, FIRST_TARGET, 0));
  double time = 1;
  for (int i = 0; i < 9; i++, time += DT / 3) OK(fmi2DoStep(c, time, DT / 3, 1));
  REFUSED(fmi2DoStep(c, time, 1e-6 * DT, 1));
  REFUSED(fmi2DoStep(c, 1, DT, 1));
  fmi2FreeInstance(c);
}

static void calling_sequence(void) {
  fmi2Component c = made("a"), fresh = made("b");
  REFUSED(fmi2ExitInitializationMode(c));
  REFUSED(fmi2Terminate(c));
  REFUSED(set(c, FIRST_OUTPUT, 1));
  OK(fmi2SetupExperiment(c, 0, 0, 5, 1, 5 + DT));
  OK(fmi2EnterInitializationMode(c));
  REFUSED(fmi2DoStep(c, 5, DT, 1));
  OK(set(c, FIRST_TARGET, 0.1));
  OK(fmi2ExitInitializationMode(c));
  OK(fmi2DoStep(c, 5, DT, 1));
  REFUSED(fmi2SetupExperiment(c, 0, 0, 0, 0, 0));
  REFUSED(fmi2EnterInitializationMode(c));
  REFUSED(fmi2SetReal(c, (fmi2ValueReference[]){FIRST_TARGET, REALS}, 2, (double[]){7, 7}));
  OK(fmi2Terminate(c));
  REFUSED(fmi2DoStep(c, 5 + DT, 0, 1));
  REFUSED(set(c, 0, 1));
  assert(get(c, FIRST_TARGET) == 0.1);
  OK(fmi2Reset(c));
  OK(fmi2DoStep(start(c, 0, NAN), 0, 2 * DT, 1));
  OK(fmi2DoStep(fresh, 0, 2 * DT, 1));
  assert(agree(c, fresh));
  fmi2FreeInstance(c);
  fmi2FreeInstance(fresh);
}

static void null_pointers(void) {
  fmi2Component c = fmi2Instantiate(NULL, fmi2CoSimulation, GUID, NULL, NULL, 0, 0);
  assert(c && fmi2GetFMUstate(c, NULL) == fmi2Error);
  fmi2FreeInstance(c);
  fmi2FreeInstance(NULL);
  fmi2ValueReference first = 0;
  fmi2FMUstate none = NULL, state = NULL;
  static char bytes[SERIALIZED_SIZE];
  size_t size;
  double value;
  const fmi2Status without_instance[] = {fmi2Reset(NULL), fmi2SetupExperiment(NULL, 0, 0, 0, 0, 0),
      fmi2EnterInitializationMode(NULL), fmi2ExitInitializationMode(NULL), fmi2Terminate(NULL),
      fmi2DoStep(NULL, 0, DT, 1), fmi2CancelStep(NULL), fmi2GetReal(NULL, &first, 1, &value),
      set(NULL, 0, 0), fmi2SetString(NULL, NULL, 0, NULL), fmi2GetFMUstate(NULL, &state),
      fmi2SetDebugLogging(NULL, 1, 0, NULL), fmi2GetStatus(NULL, fmi2DoStepStatus, NULL)};
  for (size_t i = 0; i < sizeof without_instance / sizeof(fmi2Status); i++) {
    assert(without_instance[i] == fmi2Error);
  }
  c = made("a");
  OK(fmi2GetFMUstate(c, &state));
  OK(fmi2FreeFMUstate(c, NULL));
  OK(fmi2FreeFMUstate(c, &none));
  OK(fmi2GetReal(c, NULL, 0, NULL));
  REFUSED(fmi2GetReal(c, NULL, 1, &value));
  REFUSED(fmi2SetReal(c, &first, 1, NULL));
  REFUSED(fmi2GetInteger(c, &first, 1, NULL));
  REFUSED(fmi2GetBoolean(c, &first, 1, NULL));
  REFUSED(fmi2GetRealStatus(c, fmi2LastSuccessfulTime, NULL));
  REFUSED(fmi2SetFMUstate(c, NULL));
  REFUSED(fmi2SerializedFMUstateSize(c, NULL, &size));
  REFUSED(fmi2SerializedFMUstateSize(c, state, NULL));
  REFUSED(fmi2SerializeFMUstate(c, NULL, bytes, sizeof bytes));
  REFUSED(fmi2SerializeFMUstate(c, state, NULL, sizeof bytes));
  REFUSED(fmi2DeSerializeFMUstate(c, NULL, sizeof bytes, &state));
  REFUSED(fmi2DeSerializeFMUstate(c, bytes, sizeof bytes, NULL));
  REFUSED(fmi2SetDebugLogging(c, 1, 1, NULL));
  fmi2FreeInstance(c);
}

static void logging(void) {
  char name[300] = {0};
  memset(name, '%', sizeof name - 1);
  assert(!fmi2Instantiate("a", fmi2ModelExchange, GUID, "", &callbacks, 0, 0));
  assert(!fmi2Instantiate("a", fmi2CoSimulation, "{other}", "", &callbacks, 0, 0));
  assert(!fmi2Instantiate("a", fmi2CoSimulation, NULL, "", &callbacks, 0, 0) && errors == 3);
  fmi2Component c = made(name);
  OK(fmi2SetDebugLogging(c, 1, 1, (fmi2String[]){"logStatusError"}));
  OK(fmi2SetDebugLogging(c, 0, 0, NULL));
  REFUSED(fmi2SetDebugLogging(c, 1, 1, (fmi2String[]){"%s #r0#"}));
  assert(!strcmp(logged_name, name));
  fmi2FreeInstance(c);
}

static void states(void) {
  static char bytes[SERIALIZED_SIZE];
  fmi2Component c = start(made("a"), 2, 2 + 3 * DT), other = made("b");
  fmi2FMUstate state = NULL, spare = NULL, read = &errors;
  OK(set(c, FIRST_TARGET, 0.1));
  OK(fmi2DoStep(c, 2, 1.5 * DT, 0));
  OK(fmi2GetFMUstate(c, &state));
  OK(fmi2GetFMUstate(c, &spare));
  REFUSED(fmi2SerializeFMUstate(c, state, bytes, sizeof bytes - 1));
  OK(fmi2SerializeFMUstate(c, state, bytes, sizeof bytes));
  REFUSED(fmi2DeSerializeFMUstate(other, bytes, sizeof bytes - 1, &read));
  for (size_t i = 0; i < sizeof bytes; i += i < 64 || i > sizeof bytes - 200 ? 1 : 97) {
    bytes[i] ^= (char)(1 << i % 8);
    REFUSED(fmi2DeSerializeFMUstate(other, bytes, sizeof bytes, &read));
    bytes[i] ^= (char)(1 << i % 8);
  }
  OK(fmi2DeSerializeFMUstate(other, bytes, sizeof bytes, &read));
  fmi2FMUstate again = read;
  OK(fmi2DeSerializeFMUstate(other, bytes, sizeof bytes, &again));
  assert(again == read && read != &errors);
  OK(set(c, FIRST_TARGET, -0.1));
  OK(fmi2DoStep(c, 2 + 1.5 * DT, DT, 0));
  OK(fmi2Terminate(c));
  OK(fmi2SetFMUstate(c, state));
  OK(fmi2SetFMUstate(other, read));
  OK(fmi2DoStep(c, 2 + 1.5 * DT, 1.5 * DT, 0));
  OK(fmi2DoStep(other, 2 + 1.5 * DT, 1.5 * DT, 0));
  assert(agree(c, other) && samples(c) == 3 && get(c, FIRST_TARGET) == 0.1);
  OK(fmi2DoStep(other, 2 + 3 * DT, DT, 0));
  /* Another FMU's state, with a checksum that is right. */
  ((kept *)spare)->saved.guid[1] ^= 1;
  OK(fmi2SerializeFMUstate(c, spare, bytes, sizeof bytes));
  REFUSED(fmi2DeSerializeFMUstate(c, bytes, sizeof bytes, &read));
  REFUSED(fmi2SetFMUstate(c, spare));
  OK(fmi2FreeFMUstate(c, &state));
  assert(!state);
  fmi2FreeInstance(c);
  fmi2FreeInstance(other);
}

int main(int count, char **words) {
#define SCENARIO(name) \
  if (count == 2 && !strcmp(words[1], #name)) return name(), puts("conforms") < 0
  SCENARIO(fine_steps);
  SCENARIO(variable_steps);
  SCENARIO(wrong_steps);
  SCENARIO(calling_sequence);
  SCENARIO(null_pointers);
  SCENARIO(logging);
  SCENARIO(states);
  return 2;
}
