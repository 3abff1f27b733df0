using CsCheck;

namespace HivPipeline.Testing;

internal static class Seeded
{
    /// <summary>Checks the same cases on every run. CsCheck's own seed fixes only its first case, so each gets one.</summary>
    public static void Check<T>(this Gen<T> cases, Action<T> assert, int count = 200)
    {
        for (var i = 1u; i <= count; i++)
            cases.Sample(assert, seed: new PCG(i, i * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
    }
}
