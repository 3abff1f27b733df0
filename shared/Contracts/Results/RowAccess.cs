using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace HivPipeline.Contracts.Results;

/// <summary>Reads and makes rows without a call through reflection for each cell, of which a table may have millions.</summary>
internal static class RowAccess
{
    public static Func<object, object?> Getter(PropertyInfo property) => (Func<object, object?>)
        Own(nameof(Boxing), property.DeclaringType!, property.PropertyType).Invoke(null, [property.GetMethod])!;

    /// <summary>Whether a parameter of this type stands for the columns of its own parameters.</summary>
    public static bool IsNested(Type type) => type.IsClass && type != typeof(string);

    /// <param name="placeOf">Where a parameter's value is among those that the row is made from.</param>
    public static Func<object?[], object> Maker(Type rowType, Func<ParameterInfo, int> placeOf)
    {
        var method = new DynamicMethod(rowType.Name, typeof(object), [typeof(object[])], rowType.Module, skipVisibility: true);
        var code = method.GetILGenerator();
        Construct(rowType);
        code.Emit(OpCodes.Ret);
        return method.CreateDelegate<Func<object?[], object>>();

        void Construct(Type type)
        {
            var constructor = type.GetConstructors().Single();
            foreach (var parameter in constructor.GetParameters())
            {
                if (IsNested(parameter.ParameterType))
                {
                    Construct(parameter.ParameterType);
                    continue;
                }

                code.Emit(OpCodes.Ldarg_0);
                code.Emit(OpCodes.Ldc_I4, placeOf(parameter));
                code.Emit(OpCodes.Call, Own(nameof(At), parameter.ParameterType));
            }

            code.Emit(OpCodes.Newobj, constructor);
        }
    }

    private static MethodInfo Own(string name, params Type[] types) =>
        typeof(RowAccess).GetMethod(name, BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(types);

    private static Func<object, object?> Boxing<TRow, TValue>(MethodInfo getter) where TRow : class
    {
        var get = getter.CreateDelegate<Func<TRow, TValue>>();
        return row => get((TRow)row);
    }

    // An older server's table lacks the columns that were added since.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T? At<T>(object?[] values, int place) => values[place] is { } value ? (T)value : default;
}
