<!-- status: 1 -->
<!-- stderr: child_scope.eq:4:27: ReferenceError: the variable `x` is not initialized -->
<span>before</span> <!-- => before -->
<div><a id="x">1</a></div><a href="x"></a>
