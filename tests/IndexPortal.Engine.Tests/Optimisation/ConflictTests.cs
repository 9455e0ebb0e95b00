using IndexPortal.Engine.Optimisation;
using static IndexPortal.Engine.Tests.Optimisation.SmallProblems;

namespace IndexPortal.Engine.Tests.Optimisation;

public sealed class ConflictTests
{
    [Fact]
    public void Limits_that_conflict_by_themselves_name_no_other_limit_and_no_bound()
    {
        var problem = With(Budget, AtLeast(0.3, 0, 0, 1), AtMost(0.4, 1, 0, 0), AtMost(0.5, 0, 1, 1));

        Assert.Equal("limits 0 2 3, lower , upper ", Found(problem));
    }

    [Fact]
    public void Caps_that_cannot_fill_the_budget_are_named() =>
        Assert.Equal("limits 0, lower , upper 0 1 2", Found(With(Budget) with { Most = [0.3, 0.3, 0.3] }));

    [Fact]
    public void Only_the_floors_in_the_group_are_named() =>
        Assert.Equal(
            "limits 1, lower 1 2, upper ",
            Found(With(Budget, AtMost(0.1, 0, 1, 1)) with { Least = [0.1, 0.1, 0.1] })
        );

    [Fact]
    public void A_limit_given_twice_is_named_once()
    {
        var problem = With(AtMost(0.2, 1, 0, 0), AtMost(0.2, 1, 0, 0), AtLeast(0.3, 1, 0, 0));

        var conflict = Conflicts.Find(problem, new NoSolution([1, 1, -2], DistanceMultiplier: 0));

        Assert.Equal([0, 2], conflict.Limits);
    }

    [Fact]
    public void The_distance_is_named_only_if_it_is_needed()
    {
        var distance = new DistanceLimit([0.7, 0.3, 0], 0.3);

        // The first must fall by 0.2, which the distance allows, but not if the others must rise as much.
        Assert.Equal(
            "limits 0 1 and distance, lower , upper ",
            Found(With(Budget, AtMost(0.5, 1, 0, 0)) with { Distance = distance })
        );
        Assert.Equal(
            "limits 0 1, lower , upper ",
            Found(With(AtLeast(0.6, 1, 0, 0), AtMost(0.5, 1, 0, 0)) with { Distance = distance })
        );
    }

    [Fact]
    public void Ends_that_cross_are_a_conflict_alone()
    {
        Assert.Equal("limits 1, lower , upper ", Found(With(Budget, new SumLimit(Of(1, 0, 0), 0.6, 0.4))));
        Assert.Equal("limits , lower 1, upper 1", Found(With(Budget) with { Least = [0, 2, 0] }));
    }

    [Fact]
    public void A_random_conflict_has_no_solution_until_any_one_limit_is_left_out()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var problem = new RandomProblem(seed, isHarsh: false).Contradicted(part: 0.01);

            var conflict = Conflicts.Find(problem, Checked<NoSolution>(problem));

            var named = problem with
            {
                Limits = [.. conflict.Limits.Select(place => problem.Limits[place])],
                Distance = conflict.HasDistance ? problem.Distance : null,
            };
            Checked<NoSolution>(named);
            for (var left = 0; left < named.Limits.Count; left++)
            {
                Checked<Solution>(named with { Limits = [.. named.Limits.Where((_, place) => place != left)] });
            }

            if (conflict.HasDistance)
            {
                Checked<Solution>(named with { Distance = null });
            }
        }
    }

    private static string Found(Problem problem)
    {
        var conflict = Conflicts.Find(problem, Checked<NoSolution>(problem));
        return $"limits {string.Join(' ', conflict.Limits)}{(conflict.HasDistance ? " and distance" : "")}, "
            + $"lower {string.Join(' ', conflict.LowerBounds)}, upper {string.Join(' ', conflict.UpperBounds)}";
    }
}
