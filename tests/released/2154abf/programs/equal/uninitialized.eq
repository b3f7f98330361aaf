<!-- status: 1 -->
<!-- stderr: uninitialized.eq:4:30: ReferenceError: the variable `x` is not initialized -->
<span>before</span> <!-- => before -->
<h1>false<a id="x">1</a></h1><a href="x"></a>
