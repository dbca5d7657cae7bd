package org.ungauged.process;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.ProgressListener;
import org.geotools.process.Process;
import org.geotools.process.ProcessException;
import org.geotools.process.factory.AnnotatedBeanProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;

/**
 * Offers the processes under the prefix {@code hydro}, and is strict where GeoServer is not: it refuses unknown,
 * missing, unreadable and out-of-range inputs. GeoServer stores this class's name with its access rules, so the name
 * must never change.
 */
public final class HydroProcessFactory extends AnnotatedBeanProcessFactory {
    public HydroProcessFactory() {
        super(
                new SimpleInternationalString("Ungauged"),
                "hydro",
                TopKrigingProcess.class,
                AlongStreamProcess.class,
                RainfallHazardProcess.class,
                RainfallAtSiteProcess.class,
                RainfallReturnPeriodProcess.class,
                RegionalRegressionProcess.class,
                RiverNetworkProcess.class,
                CatchmentsProcess.class,
                LinkNetworkProcess.class,
                GaugeStatisticsProcess.class,
                FloodQuantilesProcess.class,
                NetworkKrigingProcess.class,
                HomogeneityProcess.class,
                RegionOfInfluenceProcess.class,
                FloodMapProcess.class,
                CompareMethodsProcess.class,
                FlowCurvesProcess.class,
                DesignHydrographProcess.class,
                FloodReductionProcess.class,
                RainfallDownscalingProcess.class,
                FlowCurveTransferProcess.class,
                FlowCurveKrigingProcess.class,
                SiteReportProcess.class);
    }

    @Override
    public boolean supportsProgress(Name name) {
        return true;
    }

    @Override
    public Map<String, Parameter<?>> getParameterInfo(Name name) {
        return Declaration.inputs(method(name.getLocalPart()));
    }

    @Override
    public Map<String, Parameter<?>> getResultInfo(Name name, @Nullable Map<String, Object> inputs) {
        return Declaration.outputs(method(name.getLocalPart()));
    }

    @Override
    public Process create(Name name) {
        return new MapTransformation(name, (inputs, listener) -> {
            try {
                return Guard.run(inputs, () -> run(name, inputs, listener));
            } catch (InputException e) {
                throw new InputRefusedException(e);
            }
        });
    }

    private Map<String, Object> run(Name name, Map<String, Object> inputs, @Nullable ProgressListener listener) {
        Method execute = method(name.getLocalPart());
        var call = new Call(name.getLocalPart(), getParameterInfo(name), inputs, listener);
        try {
            Object bean = execute.getDeclaringClass().getDeclaredConstructor().newInstance();
            return call.finish((Map<?, ?>) execute.invoke(bean, call.arguments(execute)));
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof InputException refusal) {
                throw call.explained(refusal);
            }
            // Unwrapped, GeoServer's own exception for a time limit still names that limit.
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw new ProcessException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new ProcessException(e);
        }
    }
}
