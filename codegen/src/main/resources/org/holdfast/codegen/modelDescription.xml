<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="@modelName@" guid="@guid@"
    description="Tube MPC with its actuator. The step that is given y_k puts out u_k."
    generationTool="Holdfast" numberOfEventIndicators="0">
  <CoSimulation modelIdentifier="@name@" canHandleVariableCommunicationStepSize="true"
      canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true"
      canSerializeFMUstate="true">
    <SourceFiles>
      <File name="@name@_controller.c"/>
      <File name="@name@_actuator.c"/>
      <File name="@name@_fmu.c"/>
    </SourceFiles>
  </CoSimulation>
  <LogCategories>
    <Category name="logStatusError"/>
  </LogCategories>
  <DefaultExperiment startTime="0" stopTime="@stopTime@" stepSize="@dt@"/>
  <ModelVariables>
@variables@
  </ModelVariables>
  <ModelStructure>
    <Outputs>
@outputs@
    </Outputs>
    <InitialUnknowns>
@outputs@
    </InitialUnknowns>
  </ModelStructure>
</fmiModelDescription>
